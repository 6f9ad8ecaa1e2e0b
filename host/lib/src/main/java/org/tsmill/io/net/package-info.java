/** What the URL schemes share. Each protocol has a package under this one. */
package org.tsmill.io.net;
