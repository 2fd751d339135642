function warnOf(r, prefix)
%WARNOF   Issue a result's warnings, and its message if it has no bound.

if isfield(r, 'warnings')
    for k = 1:numel(r.warnings)
        sigiqc.internal.warn('warning', [prefix r.warnings{k}]);
    end
end
if ~strcmp(r.status, 'certified')
    sigiqc.internal.warn(r.status, [prefix r.message]);
end

end
