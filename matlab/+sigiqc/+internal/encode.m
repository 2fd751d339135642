function flat = encode(value)
%ENCODE   A plain value as one column of doubles, laid out as in org.sigiqc.bridge.Tag.
%   VALUE holds only what PLAIN returns: numbers, rows of text, cells and structs.

flat = one(value);

end

function flat = one(value)
shape = [ndims(value); size(value).'];
if ischar(value)
    flat = [3; bytes(value)];
elseif iscell(value)
    flat = [4; shape; each(value)];
elseif isstruct(value)
    names = cellfun(@bytes, fieldnames(value), 'UniformOutput', false);
    flat = [5; shape; numel(names); vertcat(names{:}); each(struct2cell(value))];
elseif isreal(value)
    flat = [double(islogical(value)); shape; full(double(value(:)))];
else
    entries = full(double(value(:)));
    flat = [2; shape; real(entries); imag(entries)];
end
end

function flat = each(values)
parts = cell(numel(values), 1);
for k = 1:numel(values)
    parts{k} = one(values{k});
end
flat = vertcat(parts{:});
end

function flat = bytes(characters)
% MATLAB holds text as UTF-16 and Octave as UTF-8.
if any(characters > 127) && ~sigiqc.internal.isOctave()
    characters = unicode2native(characters, 'UTF-8');
end
flat = [numel(characters); double(characters(:))];
end
