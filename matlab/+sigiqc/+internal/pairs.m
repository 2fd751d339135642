function [names, values] = pairs(args)
%PAIRS   The names and the plain values in a cell of name-value arguments.

names = sigiqc.internal.plain(args(1:2:end), 'name');
if mod(numel(args), 2) ~= 0 || ~iscellstr(names)
    sigiqc.internal.fail('usage', 'Give the remaining arguments as pairs of a name and a value.');
end
values = args(2:2:end);
for k = 1:numel(names)
    if any(strcmpi(names{k}, names(1:k - 1)))
        sigiqc.internal.fail('usage', '%s: is given twice.', names{k});
    end
    values{k} = sigiqc.internal.plain(values{k}, names{k});
end

end
