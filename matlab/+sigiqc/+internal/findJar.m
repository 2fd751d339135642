function jar = findJar()
%FINDJAR   The path of sigiqc.jar: beside +sigiqc when installed, in target/ in a clone.

home = fileparts(fileparts(fileparts(mfilename('fullpath'))));
clone = fileparts(home);
jar = fullfile(home, 'sigiqc.jar');
if isfile(jar)
    return
end
if ~isfile(fullfile(clone, 'pom.xml'))
    sigiqc.internal.fail('jar', '%s is missing. Install sigiqc again.', jar);
end
jar = fullfile(clone, 'target', 'sigiqc.jar');
if ~isfile(jar)
    sigiqc.internal.fail('jar', ...
        'sigiqc.jar has not been built yet. In %s, run: mvn -q package -DskipTests', clone);
end

end
