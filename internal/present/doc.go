// Package present puts results into words, tables and charts. It returns a
// report.Document, which the window, the terminal and the Excel report all show.
package present
