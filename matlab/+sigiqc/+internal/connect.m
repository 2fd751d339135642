function connect()
%CONNECT   Start Java and put sigiqc.jar on its class path, unless that has been done.

persistent connected
if isempty(connected)
    startJava();
end
% JAVAADDPATH clears MATLAB's global variables, so it is called only when it must be.
if ~isLoaded()
    jar = sigiqc.internal.findJar();
    javaaddpath(jar);
    if ~isLoaded()
        sigiqc.internal.fail('jar', ['Java cannot load %s. It needs Java 8 or newer; ' ...
            'if you have that, the file is damaged: build or install it again.'], jar);
    end
end
connected = true;

end

function answer = isLoaded()
answer = succeeds(@() javaMethod('ping', 'org.sigiqc.bridge.Job'));
end

function startJava()
probe = @() javaMethod('getProperty', 'java.lang.System', 'java.version');
if succeeds(probe)
    return
elseif ~sigiqc.internal.isOctave()
    sigiqc.internal.fail('java', ['sigiqc needs Java. Start MATLAB without -nojvm, or give ' ...
        'it a Java with jenv.']);
end
% Octave looks only at JAVA_HOME and at the place where Java was when Octave was built.
[~, settings] = system('java -XshowSettings:properties -version 2>&1');
home = regexp(settings, 'java\.home = ([^\r\n]+)', 'tokens', 'once');
if ~isempty(home)
    before = getenv('JAVA_HOME');
    restore = onCleanup(@() setenv('JAVA_HOME', before));
    setenv('JAVA_HOME', home{1});
end
if ~succeeds(probe)
    sigiqc.internal.fail('java', ['Java does not start. Install Java 8 or newer (on Debian, ' ...
        'default-jre-headless), and put java on the PATH or set JAVA_HOME. Octave itself must ' ...
        'be a build with Java support.']);
end
end

function answer = succeeds(action)
try
    action();
    answer = true;
catch
    answer = false;
end
end
