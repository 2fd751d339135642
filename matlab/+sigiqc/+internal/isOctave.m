function answer = isOctave()
%ISOCTAVE   True in GNU Octave, false in MATLAB.

answer = exist('OCTAVE_VERSION', 'builtin') ~= 0;

end
