function tests = test_uav()
% The paper's UAV, end to end.
tests = localfunctions();
end

function r = result()
persistent solved
if isempty(solved)
    solved = sigiqc.analyze(uav_problem());
end
r = solved;
end

function G = model(plant)
G = ss(plant.A, plant.B, plant.C, plant.D);
end

function testTheDefaultIsTight()
% A dense computation that shares nothing with sigiqc reaches 5.636 and proves 6.249.
r = result();
assert_between(5.636, r.gamma, 6.31);
assert_between(0.995 * 5.636, r.lower, r.gamma);
assert(sigiqc.verify(r));
end

function testTheSavedCopyIsTheSameProblem()
saved = load(project('examples', 'uav.mat')).problem;
built = uav_problem();
assert(norm(model(saved.plant) - model(built.plant), Inf) < 1e-6);
assert(rmfield(saved, 'plant'), rmfield(built, 'plant'));
end

function assertThePapersFigures(r)
assert(r.gridGamma, 7.970, -0.002);
assert_between(7.67, r.gamma, 8.00);
assertDissipates(r.certificate);
end

function testThePapersSetUpFromItsParts()
assertThePapersFigures(sigiqc.analyze(uav_problem('paper'), 'lower', false));
end

function testThePapersSetUpFromTheReferenceFile()
p = load(shared_file('cases', 'uav-paper.mat')).problem;
assertThePapersFigures(sigiqc.analyze(p, 'lower', false));
end

function testTheCertificateHoldsInPlainMatrixCode()
r = result();
c = r.certificate;
assertDissipates(c);
budgets = cellfun(@(block) block.budget, c.blocks);
assert(sqrt((c.alpha1 + sum(budgets)) / c.alpha2) <= r.gamma * (1 + 1e-12));

% Pdot must be the derivative of P. The trapezoidal rule shows it, except where P is about
% to escape, at the very start.
steps = reshape(diff(c.t), 1, 1, []);
drift = diff(c.P, 1, 3) - steps .* (c.Pdot(:, :, 1:end - 1) + c.Pdot(:, :, 2:end)) / 2;
sizes = @(pages) sqrt(sum(sum(pages .^ 2, 1), 2));
assert(mean(sizes(drift) <= 0.02 * sizes(diff(c.P, 1, 3))) > 0.95);

c.alpha2 = 1.01 * c.alpha2;
assert(largestViolation(c) > 1e-6);
end

function assertDissipates(c)
assert(largestViolation(c) < 1e-9);
semidefinite = @(X) min(eig((X + X.') / 2)) >= -1e-9 * norm(c.P(:, :, 1));
assert(semidefinite(c.P(:, :, end)));
assert(semidefinite(-(c.system.X0.' * c.P(:, :, 1) * c.system.X0 + c.M0)));
end

function worst = largestViolation(c)
% The largest eigenvalue of d/dt (X'PX) + z'Mz + alpha2 |e|^2, relative to the size of its terms.
worst = -Inf;
for k = 1:numel(c.t)
    at = @(pages) pages(:, :, min(k, end));
    flow = [at(c.system.A), at(c.system.B)];
    outputs = [at(c.system.C), at(c.system.D)];
    X = eye(size(flow));
    e = outputs(c.system.e, :);
    terms = {X.' * at(c.Pdot) * X, 2 * X.' * at(c.P) * flow, c.alpha2 * (e.' * e)};
    for block = c.blocks
        z = outputs(block{1}.z, :);
        terms{end + 1} = z.' * at(block{1}.M) * z;
    end
    terms = cat(3, terms{:});
    units = 1 ./ sqrt(diag(sum(abs(terms), 3)) + realmin);
    form = units .* sum(terms, 3) .* units.';
    worst = max(worst, max(eig((form + form.') / 2)));
end
end

function testVerifyRejectsWhatWasAltered()
r = result();
altered = repmat(r, 1, 7);
altered(1).gamma = 0.99 * r.gamma;
altered(2).problem.plant.B(:, 3) = 1.2 * r.problem.plant.B(:, 3);
altered(3).problem.uncertainties{1}.bound = 0.65;
altered(4).certificate.blocks{1}.M = 0.5 * r.certificate.blocks{1}.M;
altered(5).certificate.proofs{1}.multipliers{2}.theta(:) = 0;
altered(6).certificate.P = 0.5 * r.certificate.P;
altered(7).lower = 1.05 * r.lower;
assert(arrayfun(@(each) sigiqc.verify(each), altered), false(1, 7));
[~, report] = sigiqc.verify(altered(1));
assert_fails(@() sigiqc.verify(altered(1)), 'sigiqc:rejected', report.message);
end

function testLsimReproducesTheLowerBound()
r = result();
Delta = model(r.worst.uncertainties{1});
t = r.worst.t;
u = r.worst.u(:, 2:3);
e = lsim(lft(Delta, model(r.problem.plant), 1, 1), u, t);
assert(sqrt(trapz(t, e .^ 2)), r.lower, -0.005);

assert(isstable(Delta) && norm(Delta, Inf, 1e-8) <= 0.6 * (1 + 1e-6));
assert(trapz(t, u(:, 1) .^ 2) <= 1.005 && max(abs(u(:, 2))) <= 5 * (1 + 1e-9));
end

function testTheRedrawnFigure()
[ours, theirs] = uav_sweep([0.001 0.3 0.8]);
assert(all(ours.lower <= ours.gamma) && all(ours.gamma(1:2) < theirs.gamma));
assert(theirs.gridGamma(1), 1.797, -0.002);
assert(ours.gamma(3) <= 19.8);
end
