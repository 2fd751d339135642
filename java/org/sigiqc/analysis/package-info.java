/** One analysis from end to end: multipliers, verification, sensitivities and the worst case. */
package org.sigiqc.analysis;
