function value = plain(value, where)
%PLAIN   A value with every object in it replaced by numbers, text, cells and structs.
%   WHERE names the value in messages, such as 'disturbances{2}.weight'.

if isnumeric(value) || islogical(value)
    return
elseif ischar(value)
    if size(value, 1) > 1
        value = cellstr(value);
    end
elseif isa(value, 'string')
    if isscalar(value)
        value = char(value);
    else
        value = cellstr(value);
    end
elseif iscell(value)
    for k = 1:numel(value)
        value{k} = sigiqc.internal.plain(value{k}, sprintf('%s{%d}', where, k));
    end
elseif isstruct(value)
    value = plainFields(value, where);
else
    value = sigiqc.internal.model(value, where);
end

end

function value = plainFields(value, where)
if ~isempty(where)
    where = [where '.'];
end
names = fieldnames(value);
for k = 1:numel(value)
    for f = 1:numel(names)
        if ~isnumeric(value(k).(names{f}))
            value(k).(names{f}) = sigiqc.internal.plain(value(k).(names{f}), [where names{f}]);
        end
    end
end
end
