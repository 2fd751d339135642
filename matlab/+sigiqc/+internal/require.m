function require(holds, name)
%REQUIRE   Raise sigiqc:usage, pointing to the help of sigiqc.NAME, unless a call form holds.

if ~holds
    sigiqc.internal.fail('usage', ...
        'These are not the arguments of sigiqc.%s. See ''help sigiqc.%s''.', name, name);
end

end
