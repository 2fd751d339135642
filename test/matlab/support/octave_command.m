function command = octave_command(code)
%OCTAVE_COMMAND   A shell command that runs CODE in a new Octave, with sigiqc on its path.

command = sprintf('octave-cli --norc --no-history --path "%s:%s" --eval "%s" 2>&1', ...
    project('matlab'), project('test', 'matlab', 'support'), code);

end
