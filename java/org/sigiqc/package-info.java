/**
 * Certified worst-case bounds for uncertain linear systems over a finite horizon. Start at {@link
 * org.sigiqc.Sigiqc}. This package and {@code org.sigiqc.model} are the public API; all others may
 * change in any release.
 */
package org.sigiqc;
