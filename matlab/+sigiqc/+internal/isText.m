function answer = isText(value)
%ISTEXT   True for characters or a string.

answer = ischar(value) || isa(value, 'string');

end
