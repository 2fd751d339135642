function path = shared_file(varargin)
%SHARED_FILE   A reference file from beside the checkout. The test is skipped without it.

path = project('..', 'shared', varargin{:});
if ~isfile(path)
    skip(sprintf('%s is absent', fullfile('..', 'shared', varargin{:})));
end

end
