function fail(identifier, format, varargin)
%FAIL   Raise the error sigiqc:IDENTIFIER, with a message formatted as by SPRINTF.

message = sprintf(format, varargin{:});
if sigiqc.internal.isOctave()
    % The final newline keeps Octave from listing our own functions under the message.
    error(['sigiqc:' identifier], '%s\n', message);
end
throwAsCaller(MException(['sigiqc:' identifier], '%s', message));

end
