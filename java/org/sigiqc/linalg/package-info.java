/** Dense linear algebra that EJML lacks or does too slowly, and the threads that share work. */
package org.sigiqc.linalg;
