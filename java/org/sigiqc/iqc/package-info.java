/**
 * What each kind of block admits and how that is proved, and the extended system that joins the
 * blocks to the plant. A kind is one class that implements {@link org.sigiqc.iqc.SignalKind} or
 * {@link org.sigiqc.iqc.OperatorKind}.
 */
package org.sigiqc.iqc;
