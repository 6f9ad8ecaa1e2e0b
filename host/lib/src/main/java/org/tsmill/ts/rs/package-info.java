/** DVB's Reed-Solomon code, RS(204,188): making parity, and correcting with it. */
package org.tsmill.ts.rs;
