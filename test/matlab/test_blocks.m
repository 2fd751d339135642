function tests = test_blocks()
% Every kind of block from .m code, on a channel other than the first, against a closed form.
tests = localfunctions();
end

function r = integrated(varargin)
% The largest |x(2)| for x' = d, with d the second input.
G = struct('A', 0, 'B', [7 1], 'C', [5; 1], 'InputName', {{'idle', 'd'}}, ...
    'OutputName', {{'other', 'x'}});
r = sigiqc.analyze(G, 2, sigiqc.disturbance(varargin{:}, 'inputs', 'd'), ...
    sigiqc.performance('terminal', 'outputs', 'x'));
end

function r = looped(varargin)
% The L2 gain from d to e = d + w, with w = Delta(v) and v = d + w / 2.
G = struct('D', [1 1; 1 0.5]);
r = sigiqc.analyze(G, 1, sigiqc.uncertainty(varargin{:}, 'inputs', 2, 'outputs', 2));
end

function testEnergy()
assert_tight(integrated('energy', 3), 3 * sqrt(2));
assert_tight(integrated('energy', 3, 'window', [0.5 1.5]), 3);
assert_tight(integrated('energy', 1, 'weight', tf(1, [1 0])), sqrt(8 / 3));
end

function testAmplitude()
assert_tight(integrated('amplitude', 3), 6);
assert_tight(integrated('amplitude', 3, 'center', -1), 8);
assert_tight(integrated('amplitude', [1 3], 't', [0 2]), 4);
assert_tight(integrated('amplitude', 3, 'rate', 1), 6);
end

function testConstantHarmonicAndKnown()
assert_tight(integrated('constant', 3, 'center', 1), 8);
assert_tight(integrated('harmonic', 3, 'frequency', 1), 6 * sin(1));
assert_tight(integrated('known', [0 4 0], 't', 0:2), 4);
end

function testGainsAndParameters()
for type = {'lti', 'norm', 'parameter', 'varying'}
    assert_tight(looped(type{1}, 1), 3);
end
assert_tight(looped('parameter', [-1 0.5]), 5 / 3);
assert_tight(looped('sector', [0 1]), 3);
end

function testCustom()
r = looped('custom', 'Psi', ss(eye(2)), 'M', {diag([1 -1])}, 'holds', 'pointwise');
assert_between(3, r.gamma, 3.03);
end

function testDelay()
% e = v(t - tau) - v(t) for the ramp v = t: at the end, that is tau.
G = struct('A', 0, 'B', [1 0], 'C', [0; 1], 'D', [0 1; 0 0]);
r = sigiqc.analyze(G, 1, sigiqc.disturbance('known', 1, 'inputs', 1), ...
    sigiqc.uncertainty('delay', 0.1, 'inputs', 2, 'outputs', 2));
exact = sqrt(0.1^3 / 3 + 0.9 * 0.1^2);
assert(r.lower, exact, -0.01);
assert_between(exact, r.gamma, 1.5 * exact);
end

function testInitialStates()
G = struct('A', -eye(2), 'B', [1; 0], 'C', [0 1]);
r = sigiqc.analyze(G, 1, sigiqc.initial(diag([1 2]), 'center', [0; 1]), 'disturbances', {}, ...
    sigiqc.performance('terminal'));
assert_tight(r, 3 * exp(-1));
end

function testPeakAndItsTube()
r = sigiqc.analyze(lag(), 2, sigiqc.disturbance('amplitude', 1, 'inputs', 1), ...
    sigiqc.performance('peak'));
assert_tight(r, 1 - exp(-2));
assert(all(r.tube.bound(:) >= 1 - exp(-r.tube.t(:))));
assert(max(r.tube.bound) <= r.gamma);
end

function testBlocksFindTheirPlaces()
u = sigiqc.uncertainty('norm', 1, 'inputs', 1, 'outputs', 1);
d = sigiqc.disturbance('energy', 1, 'Inputs', 2);
e = sigiqc.performance('l2');
p = sigiqc.problem(lag(), 1, e, 'method', 'lmi', {d, u}, [u, u], sigiqc.initial(2));
assert(p.uncertainties, {u, u, u});
assert(p.disturbances, {struct('type', 'energy', 'inputs', 2, 'bound', 1)});
assert({p.performance, p.initial.shape, p.options}, {{e}, 2, struct('method', 'lmi')});
assert(~isfield(sigiqc.problem(lag(), 1, sigiqc.initial(2)), 'disturbances'));
end
