function output = command_line(words)
%COMMAND_LINE   The standard output of the jar, which must succeed.

[status, output] = system(sprintf('java -jar "%s" %s 2>errors.txt', ...
    project('target', 'sigiqc.jar'), words));
assert(status == 0, '%s%s', output, fileread('errors.txt'));

end
