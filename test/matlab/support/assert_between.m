function assert_between(low, value, high)
%ASSERT_BETWEEN   Require a number with LOW <= VALUE <= HIGH.

assert(isscalar(value) && low <= value && value <= high, '%s is not in [%.8g, %.8g]', ...
    mat2str(value, 8), low, high);

end
