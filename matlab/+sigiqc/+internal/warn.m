function warn(identifier, message)
%WARN   Issue the warning sigiqc:IDENTIFIER, with no backtrace.

before = warning('query', 'backtrace');
restore = onCleanup(@() warning(before.state, 'backtrace'));
warning('off', 'backtrace');
warning(['sigiqc:' identifier], '%s', message);

end
