/** What the two methods of finding multipliers share. Neither is trusted: the verifier decides. */
package org.sigiqc.bound;
