function value = decode(flat)
%DECODE   The value in a column of doubles, laid out as in org.sigiqc.bridge.Tag.

value = readValue(flat, 0);

end

function [value, at] = readValue(flat, at)
% AT counts the entries that have been read.
tag = flat(at + 1);
if tag == 3
    [value, at] = readText(flat, at + 1);
    return
end
dims = flat(at + 2 + (1:flat(at + 2))).';
at = at + 2 + numel(dims);
count = prod(dims);
if tag == 4
    [value, at] = readEach(@readValue, count, flat, at);
elseif tag == 5
    [names, at] = readEach(@readText, flat(at + 1), flat, at + 1);
    [value, at] = readEach(@readValue, count * numel(names), flat, at);
    value = cell2struct(reshape(value, numel(names), count), validNames(names), 1);
else
    value = flat(at + 1:at + count);
    at = at + count;
    if tag == 1
        value = logical(value);
    elseif tag == 2
        value = complex(value, flat(at + 1:at + count));
        at = at + count;
    end
end
value = reshape(value, dims);
end

function [values, at] = readEach(reader, count, flat, at)
values = cell(count, 1);
for k = 1:count
    [values{k}, at] = reader(flat, at);
end
end

function [characters, at] = readText(flat, at)
bytes = flat(at + 2:at + 1 + flat(at + 1)).';
at = at + 1 + numel(bytes);
if isempty(bytes)
    characters = '';
elseif all(bytes < 128)
    characters = char(bytes);
else
    characters = native2unicode(uint8(bytes), 'UTF-8');
end
end

function names = validNames(names)
% A file from Octave or SciPy may have field names that MATLAB does not allow.
for k = 1:numel(names)
    if ~isvarname(names{k}) && ~sigiqc.internal.isOctave()
        names{k} = matlab.lang.makeUniqueStrings(matlab.lang.makeValidName(names{k}), names);
    end
end
end
