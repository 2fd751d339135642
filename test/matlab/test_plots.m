function tests = test_plots()
% What is drawn is the data, under the user's names as plain text.
tests = localfunctions();
end

function p = named()
G = struct('A', -1, 'B', 1, 'C', 1, 'InputName', 'wind_x^2', 'OutputName', 'n_z \alpha');
p = sigiqc.problem(G, 2, sigiqc.disturbance('amplitude', 1, 'inputs', 1), 'performance', 'peak');
end

function values = heights(ax, type)
values = get(findobj(ax, 'Type', type), {'YData'});
values = cellfun(@(y) y(:), values, 'UniformOutput', false);
end

function assertRenders()
print('-dsvg', 'figure.svg');
assert(~isempty(strfind(fileread('figure.svg'), '</svg>')));
end

function testAResult()
r = sigiqc.analyze(named());
ax = sigiqc.plot(r);
labels = cell2mat(get(ax, 'YLabel'));
assert(get(labels, {'String', 'Interpreter'}), {'wind_x^2', 'none'; 'n_z \alpha', 'none'});
assert(heights(ax(1), 'line'), {r.worst.disturbances{1}.value});
assert(unique(heights(ax(1), 'patch'){1}), [-1; 1]);
assert(heights(ax(2), 'line'), {r.worst.e});
assert(max(heights(ax(2), 'patch'){1}), max(r.tube.bound));
assertRenders();
end

function testATubeAloneAndNothingAtAll()
assert(isscalar(sigiqc.plot(sigiqc.analyze(named(), 'lower', false))));
assert_fails(@() sigiqc.plot(sigiqc.analyze(lag(), 1, 'lower', false)), 'sigiqc:input', 'lower');
end

function testSimulations()
ax = sigiqc.plot(named(), sigiqc.simulate(named(), 5));
assert(numel(heights(ax(2), 'line')), 5);
assertRenders();
end

function testASweepWithAGap()
s = sigiqc.sweep(sigiqc.problem(lag(), 1), 'horizon', [2 -1 1]);
ax = sigiqc.plot(s);
assert(get(findobj(ax, 'DisplayName', 'proven bound'), 'YData'), s.gamma([2 3 1]));
assert(get(findobj(ax, 'DisplayName', 'no bound'), 'XData'), -1);
assert(heights(ax, 'patch'), {[s.lower([3 1]), s.gamma([1 3])].'});
assertRenders();
end
