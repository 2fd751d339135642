function assert_tight(r, exact)
%ASSERT_TIGHT   Require lower <= EXACT <= gamma, with each within 1% of it.

assert(strcmp(r.status, 'certified'), '%s', r.message);
assert_between(exact, r.gamma, 1.01 * exact);
assert_between(0.99 * exact, r.lower, (1 + 1e-5) * exact);

end
