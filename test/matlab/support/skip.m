function skip(reason)
%SKIP   End a test as skipped.

error('test:skip', '%s', reason);

end
