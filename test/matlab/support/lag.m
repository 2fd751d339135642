function [G, gain] = lag()
%LAG   The plant 1 / (s + 1) as a struct, and its exact L2 gain over [0 1].

G = struct('A', -1, 'B', 1, 'C', 1, 'D', 0);
w = fzero(@(w) tan(w) + w, [1.6 3]);
gain = 1 / sqrt(1 + w^2);

end
