function s = setFields(s, args)
%SETFIELDS   A struct with the fields that a cell of name-value arguments sets.
%   A field that is there already may be set only if it is empty.

[names, values] = sigiqc.internal.pairs(args);
for k = 1:numel(names)
    fields = fieldnames(s);
    name = [fields(strcmpi(fields, names{k})); names(k)];
    if ~isvarname(name{1})
        sigiqc.internal.fail('usage', '''%s'' is not the name of a field.', name{1});
    elseif isfield(s, name{1}) && ~isempty(s.(name{1}))
        sigiqc.internal.fail('usage', '%s: is given twice.', name{1});
    end
    s.(name{1}) = values{k};
end

end
