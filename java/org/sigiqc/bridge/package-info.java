/**
 * The way in from .m code. Only flat arrays of doubles cross, since that is the one type that
 * MATLAB and Octave both pass unharmed. The other half is {@code matlab/+sigiqc/+internal}.
 */
package org.sigiqc.bridge;
