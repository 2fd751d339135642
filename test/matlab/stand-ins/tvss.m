classdef tvss
    % The surface of LTVTools' tvss, as far as sigiqc reads it.
    properties
        Data, Time, InterpolationMethod, isTimeInvariant
    end
    methods
        function G = tvss(data, time, method)
            G.Data = data;
            G.Time = time;
            G.InterpolationMethod = method;
            G.isTimeInvariant = isempty(time);
        end
    end
end
