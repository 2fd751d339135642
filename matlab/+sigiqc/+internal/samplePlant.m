function plant = samplePlant(modelAt, span, times, tolerance)
%SAMPLEPLANT   A function of time as a struct whose pages, interpolated linearly, follow it.
%   Intervals are split until each entry of each matrix, at two inner points, lies within
%   TOLERANCE of its chord, relative to that entry's largest size. TIMES are always sampled.

firstIntervals = 64;
mostSamples = 20000;
% An interval that still fails when it is this short holds a jump.
shortest = 1e-9 * diff(span);
% Neither fraction is rational, so no periodic plant hides between the points.
inner = [(3 - sqrt(5)) / 2; 1 / sqrt(2)];

kept = unique([span(:); times(times > span(1) & times < span(2))]).';
t = linspace(span(1), span(2), firstIntervals + 1);
t = unique([kept, t(min(abs(bsxfun(@minus, t, kept.')), [], 1) > shortest)]);
models = evaluate(modelAt, t);
X = entries(models);
unsettled = true(1, numel(t) - 1);
jumps = [];
while any(unsettled)
    left = find(unsettled);
    probes = bsxfun(@plus, t(left), inner * (t(left + 1) - t(left)));
    probed = evaluate(modelAt, probes(:).');
    Y = entries([models(1), probed]);
    Y = Y(:, 2:end);
    allowed = allowance([X, Y], tolerance);
    split = false(size(probes));
    for k = 1:numel(left)
        ends = left(k) + [0 1];
        split(:, k) = ~onChord(t(ends), X(:, ends), probes(:, k).', Y(:, 2 * k + [-1 0]), allowed);
    end
    narrow = t(left + 1) - t(left) < max(shortest, 64 * eps(max(abs(span))));
    jumps = [jumps, t(left(split(1, :) & narrow))]; %#ok<AGROW>
    split(:, narrow) = false;
    starts = [t(left(split(1, :))), reshape(probes(split), 1, [])];
    [t, order] = sort([t, reshape(probes(split), 1, [])]);
    models = [models, probed(split(:).')]; %#ok<AGROW>
    models = models(order);
    X = [X, Y(:, split(:))]; %#ok<AGROW>
    X = X(:, order);
    unsettled = ismember(t(1:end - 1), starts);
    if numel(t) > mostSamples
        sigiqc.internal.fail('input', ['plant: %d samples do not follow this function. ' ...
            'Raise ''sampleTolerance'', or give the samples yourself.'], mostSamples);
    end
end

before = ismember(t, jumps);
after = [false, before(1:end - 1)];
needed = thin(t, X, allowed, before | after | ismember(t, kept));
% A jump is a time given twice. The value at that very instant has no effect.
needed(before & after) = false;
firsts = find(before & ~after);
lasts = find(after & ~before);
for k = 1:numel(firsts)
    ends = [firsts(k), lasts(k)];
    t(ends) = plainestTime(t(ends), kept);
end
plant = sigiqc.internal.stackModels(models(needed), 'plant');
plant.t = t(needed);

end

function models = evaluate(modelAt, t)
models = cell(size(t));
for k = 1:numel(t)
    models{k} = modelAt(t(k));
    if ~isstruct(models{k})
        models{k} = sigiqc.internal.plain(models{k}, sprintf('plant(%g)', t(k)));
    end
end
end

function X = entries(models)
% One column of all matrix entries for each model.
s = sigiqc.internal.stackModels(models, 'plant');
if ~isfield(s, 'E') || isempty(s.E)
    s.E = repmat(eye(size(s.A, 1)), [1 1 numel(models)]);
end
X = zeros(0, numel(models));
for name = reshape(intersect(fieldnames(s), {'A', 'B', 'C', 'D', 'E'}), 1, [])
    X = [X; reshape(s.(name{1}), numel(s.(name{1})) / numel(models), numel(models))]; %#ok<AGROW>
end
if ~all(isfinite(X(:)))
    sigiqc.internal.fail('input', 'plant: the function gives NaN or Inf within the horizon.');
end
end

function allowed = allowance(X, tolerance)
% Half is spent on splitting and half on thinning. Rounding noise is not worth following.
sizes = max(abs(X), [], 2);
allowed = tolerance / 2 * sizes + 8 * eps(max(sizes));
end

function answer = onChord(ends, atEnds, t, X, allowed)
weight = (t - ends(1)) / diff(ends);
answer = all(all(bsxfun(@le, abs(atEnds * [1 - weight; weight] - X), allowed)));
end

function needed = thin(t, X, allowed, needed)
% Keeps only the samples that the chord between their kept neighbours would miss.
last = 1;
for k = 2:numel(t) - 1
    ends = [last, k + 1];
    between = last + 1:k;
    if needed(k) || ~onChord(t(ends), X(:, ends), t(between), X(:, between), allowed)
        needed(k) = true;
        last = k;
    end
end
end

function time = plainestTime(ends, named)
% A time within ENDS: one that the user named, or else the one with the fewest decimals.
scales = 10 .^ (0:15);
candidates = [named, round(mean(ends) * scales) ./ scales, ends(1)];
time = candidates(find(candidates >= ends(1) & candidates <= ends(2), 1));
end
