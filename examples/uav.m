% How large can a UAV's load-factor error get in a 3 s turn, with 60% uncertainty in its
% actuator, any command of unit energy, and any wind up to 5 m/s?
%
% uav.mat holds the same problem, for the command line:
%   java -jar target/sigiqc.jar analyze examples/uav.mat

problem = uav_problem();
r = sigiqc.analyze(problem);
sigiqc.verify(r);
fprintf('gamma = %.3f, and one admissible scenario reaches %.3f\n', ...
    ceil(1000 * r.gamma) / 1000, r.lower);
