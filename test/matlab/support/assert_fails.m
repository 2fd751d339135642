function assert_fails(action, identifier, words)
%ASSERT_FAILS   Require an error with this identifier, these words, and no trace of Java.

try
    action();
catch failure
    assert(strcmp(failure.identifier, identifier), 'got %s: %s', ...
        failure.identifier, failure.message);
    assert(~isempty(strfind(failure.message, words)), 'no ''%s'' in: %s', words, failure.message);
    assert(isempty(regexp(failure.message, 'java\.|Exception', 'once')), '%s', failure.message);
    return
end
error('expected %s from %s', identifier, func2str(action));

end
