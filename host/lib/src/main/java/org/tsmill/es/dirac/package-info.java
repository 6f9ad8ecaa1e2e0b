/** Dirac and VC-2: their parse units and sequence headers. */
package org.tsmill.es.dirac;
