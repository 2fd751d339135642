function tests = test_batches()
% Sweeps, batches and simulations.
tests = localfunctions();
end

function testASweepKeepsThePointsAroundABadOne()
[G, gain] = lag();
p = sigiqc.problem(G, 1, sigiqc.disturbance('energy', 1, 'inputs', 1));
s = sigiqc.sweep(p, 'disturbances{1}.bound', [1 -1 3]);
assert(s.status, {'certified', 'invalid', 'certified'});
assert(s.gamma, [1 Inf 3] * gain, -0.005);
assert(s.lower([1 3]), [1 3] * gain, -0.005);
assert(strncmp(lastwarn(), 'At -1', 5));
assert(~isempty(strfind(evalc('sigiqc.sweep(p, ''horizon'', 1:2)'), 'certified')));
end

function testABatchKeepsItsOrderAndResumes()
[G, gain] = lag();
problem = sigiqc.problem(tf(2, [1 1]), 1);
save('-v7', 'second.mat', 'problem');
batch = {sigiqc.problem(G, 1); 'second.mat'; sigiqc.problem(G, -1)};
first = sigiqc.analyze(batch, 'folder', 'results', 'tolerance', 5e-4);
assert(size(first), [3 1]);
assert_tight(first{1}, gain);
assert_tight(first{2}, 2 * gain);
assert({first{3}.status, first{2}.problem.options.tolerance}, {'invalid', 5e-4});
assert(sigiqc.verify(fullfile('results', 'second-result.mat')));

again = sigiqc.analyze(batch, 'folder', 'results', 'tolerance', 5e-4);
assert(again{2}.seconds, first{2}.seconds);
assert(~isempty(strfind(evalc('sigiqc.analyze(batch)'), 'second.mat')));
end

function testAnEmptyBatch()
assert(sigiqc.analyze({}), {});
end

function testSimulations()
p = sigiqc.problem(lag(), 2, sigiqc.disturbance('amplitude', 1, 'inputs', 1));
r = sigiqc.analyze(p);
worst = sigiqc.simulate(r);
assert(worst.value, r.lower, -1e-6);

step = sigiqc.simulate(p, struct('disturbances', {{2}}));
assert(step.y, 2 * (1 - exp(-step.t)), 1e-5);
assert(step.admissible, false);

random = sigiqc.simulate(r, 8);
assert(numel(unique([random.value])) > 1 && numel(random) == 8);
assert(all([random.admissible]) && all([random.value] <= r.gamma));
assert(sigiqc.simulate(p, 8), random);
assert(~isequal(sigiqc.simulate(p, 8, 1), random));
end
