/** What all of the API shares: the error for bad input, and exact frame rates. */
package org.tsmill;
