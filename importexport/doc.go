// Package importexport turns files into studies and results into files.
//
// [ReadSurvey] finds pairwise judgments in a book of sheets, however they are
// laid out. [WriteQuestionnaire] writes a workbook to send to respondents, and
// [MergeSurvey] adds what comes back to a study.
package importexport
