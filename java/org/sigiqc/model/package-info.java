/** Public API: the immutable, validated types of a problem and of its result. */
package org.sigiqc.model;
