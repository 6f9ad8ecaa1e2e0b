/** The character sets of the text in tables. */
package org.tsmill.si.text;
