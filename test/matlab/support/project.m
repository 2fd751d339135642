function path = project(varargin)
%PROJECT   The absolute path of a file in this checkout.

path = fullfile(fileparts(fileparts(fileparts(fileparts(mfilename('fullpath'))))), varargin{:});

end
