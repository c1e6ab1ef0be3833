/** Numbers, dates and words as people write them, and the text files that hold them. */
package org.cdmcalc.text;
