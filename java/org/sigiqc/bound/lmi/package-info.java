/**
 * The paper's method: the dissipation inequality on a grid of times, with P in a basis of
 * functions, as one semidefinite program. {@link org.sigiqc.bound.lmi.LmiMethod} is the way in.
 */
package org.sigiqc.bound.lmi;
