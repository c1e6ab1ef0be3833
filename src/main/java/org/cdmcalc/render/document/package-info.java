/** A document of headings, tables, equations and charts, and its form as a page. */
package org.cdmcalc.render.document;
