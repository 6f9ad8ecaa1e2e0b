/** Follows a stream's PAT, CAT, PMTs and SDT, and says what changes. */
package org.tsmill.read.psi;
