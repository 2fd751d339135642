function run_tests(pattern)
%RUN_TESTS   Run the tests in Octave, after 'mvn package'.
%   RUN_TESTS runs every local function named test... in every file test_*.m here.
%   RUN_TESTS(PATTERN) runs those whose 'file/function' matches a regular expression.
%   Each runs in an empty folder of its own, and one that calls SKIP counts as skipped.

if nargin < 1
    pattern = '.';
end
here = fileparts(mfilename('fullpath'));
addpath(here, fullfile(here, 'support'));
addpath(project('matlab'), project('examples'));
pkg('load', 'control');
set(0, 'DefaultFigureVisible', 'off');
warning('off', 'Octave:gnuplot-graphics');
confirm_recursive_rmdir(false);

outcomes = {};
for file = reshape(dir(fullfile(here, 'test_*.m')), 1, [])
    suite = file.name(1:end - 2);
    for test = reshape(feval(suite), 1, [])
        name = [suite '/' func2str(test{1})];
        if ~isempty(strfind(name, '/test')) && ~isempty(regexp(name, pattern, 'once'))
            outcomes{end + 1} = runOne(test{1}, name);
        end
    end
end
count = @(outcome) sum(strcmp(outcomes, outcome));
fprintf('Octave ran %d good, %d bad, %d left out\n', count('ok'), count('FAIL'), count('skip'));

end

function outcome = runOne(test, name)
folder = tempname();
mkdir(folder);
before = cd(folder);
started = tic();
[outcome, note] = deal('ok', '');
try
    evalc('test()');
catch failure
    if strcmp(failure.identifier, 'test:skip')
        [outcome, note] = deal('skip', [': ' failure.message]);
    else
        places = arrayfun(@(s) sprintf('\n       %s:%d', s.name, s.line), ...
            failure.stack(1:end - 2), 'UniformOutput', false);
        [outcome, note] = deal('FAIL', [': ' failure.message, places{:}]);
    end
end
close('all');
cd(before);
rmdir(folder, 's');
fprintf('%-4s %s (%.1f s)%s\n', outcome, name, toc(started), note);
end
