function [reply, items] = call(operation, request)
%CALL   Have Java carry out an operation, show its progress, and return its reply.
%   REQUEST is a struct of plain values, with the fields that org.sigiqc.bridge.Requests
%   lists. ITEMS is a cell of what a batch sent on the way. Ctrl-C stops the work.

sigiqc.internal.connect();
request.operation = operation;
% Java takes relative file names from where it started, whatever CD did since.
request.directory = pwd();
job = handOver(sigiqc.internal.encode(request));
stop = onCleanup(@() javaMethod('cancel', job));
javaMethod('start', job);

items = {};
while true
    message = receive(job);
    switch message.kind
        case 'progress'
            fprintf('%s\n', message.text);
        case 'item'
            items{message.index} = message.value; %#ok<AGROW>
        case 'error'
            sigiqc.internal.fail(message.identifier, '%s', message.text);
        otherwise
            reply = message.value;
            return
    end
end

end

function job = handOver(flat)
pieceLength = 2^17;
job = javaMethod('create', 'org.sigiqc.bridge.Job', numel(flat));
for offset = 0:pieceLength:numel(flat) - 1
    javaMethod('write', job, [offset; flat(offset + 1:min(offset + pieceLength, end))]);
end
end

function message = receive(job)
count = javaMethod('poll', job);
while count == 0
    % This is where MATLAB notices Ctrl-C and shows what has been printed.
    pause(0.001);
    count = javaMethod('poll', job);
end
flat = zeros(count, 1);
filled = 0;
while filled < count
    piece = javaMethod('read', job);
    flat(filled + 1:filled + numel(piece)) = piece;
    filled = filled + numel(piece);
end
message = sigiqc.internal.decode(flat);
end
