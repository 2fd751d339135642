function check_stand_ins()
%CHECK_STAND_INS   Exercise the code for what MATLAB's models have and Octave's do not.

ramp = cat(3, 0, 1, 2);
terminal = @(varargin) sigiqc.analyze(varargin{:}, 'performance', 'terminal');
assert_tight(terminal(ss(ramp), 0:2), sqrt(8 / 3));
assert_tight(terminal(ss(ramp, 'SamplingGrid', struct('Time', 0:2)), 1), sqrt(1 / 3));
assert_tight(terminal(tvss(ss(ramp), (0:2).', 'Linear')), sqrt(8 / 3));
assert_tight(terminal(tvss(ss(1), [], 'Linear'), 4), 2);

assert_fails(@() terminal(tvss(ss(ramp), 0:2, 'Spline')), 'sigiqc:input', 'InterpolationMethod');
assert_fails(@() terminal(ss(ones(1, 1, 2, 2)), 1:4), 'sigiqc:input', 'grid');
for property = {'InputDelay', 'OutputDelay', 'InternalDelay', 'Ts', 'Offsets'}
    assert_fails(@() terminal(ss(1, property{1}, 0.1), 1), 'sigiqc:input', property{1});
    assert_fails(@() terminal(ss(ramp, property{1}, 0.1), 0:2), 'sigiqc:input', property{1});
end
assert_fails(@() terminal(ss(1, 'TimeUnit', 'minutes'), 1), 'sigiqc:input', 'TimeUnit');

end
