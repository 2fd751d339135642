function responses = simulate(source, scenario, seed)
%SIMULATE   The response to the worst scenario, your own, or random ones.
%   S = SIGIQC.SIMULATE(R) simulates the scenario R.worst of a result. Time runs down the
%   rows, as in LSIM:
%
%     t              the times; one that comes twice is a jump
%     u, y, e        all the plant's inputs, all its outputs, and those that gamma bounds
%     x              its states, if there are at most 50
%     disturbances   for each block, its signal (value) and its envelope (low, high)
%     uncertainties  for each block, its sample: a system, a gain or a delay
%     initial        the initial state
%     value          the output's size, in the measure that gamma bounds
%     admissible     whether the problem admits this scenario; if not, message says why
%
%   S = SIGIQC.SIMULATE(P, SCENARIO) simulates your own on a problem or a result. SCENARIO
%   is a struct with any of t, disturbances, uncertainties and initial. The two cells have an
%   entry for each block: [] for nominal, a number, samples on t, or for an uncertainty a model.
%
%   S = SIGIQC.SIMULATE(P, N) simulates N random admissible scenarios, the same at each call.
%   S = SIGIQC.SIMULATE(P, N, SEED) draws another N for each whole number SEED.
%
%   Example:
%     p = sigiqc.problem(struct('A', -1, 'B', 1, 'C', 1, 'D', 0), 5, ...
%         sigiqc.disturbance('amplitude', 1, 'inputs', 1));
%     t = (0:0.05:5).';
%     mine = sigiqc.simulate(p, struct('t', t, 'disturbances', {{sin(t)}}));
%     random = sigiqc.simulate(p, 20);
%     [mine.value, max([random.value])]
%
%   See also SIGIQC.ANALYZE, SIGIQC.PLOT.

sigiqc.internal.require(nargin > 0, 'simulate');
request = struct('source', {sigiqc.internal.plainSource(source)});
if nargin > 1
    request.scenario = sigiqc.internal.plain(scenario, 'scenario');
end
if nargin > 2
    request.seed = sigiqc.internal.plain(seed, 'seed');
end
responses = sigiqc.internal.call('simulate', request);

end
