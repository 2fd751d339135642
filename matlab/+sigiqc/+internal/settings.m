function request = settings(args)
%SETTINGS   The start of a request, with name-value arguments that Java applies to the problem.

request = struct();
[request.names, request.values] = sigiqc.internal.pairs(args);

end
