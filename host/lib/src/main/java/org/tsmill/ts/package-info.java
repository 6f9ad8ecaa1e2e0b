/** The layouts and clocks of ISO/IEC 13818-1, on which all else stands. */
package org.tsmill.ts;
