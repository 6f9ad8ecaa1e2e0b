/** What H.264 and HEVC share: the units before a picture, and video usability information. */
package org.tsmill.es.nal;
