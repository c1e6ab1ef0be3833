/**
 * What a spreadsheet program loads: the add-in's files, its manifest and the VBA module, all made
 * from the catalogue, and the certificate and steps that install them. It knows no HTTP.
 */
package org.cdmcalc.service.addin;
