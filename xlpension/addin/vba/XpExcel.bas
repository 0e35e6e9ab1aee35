Attribute VB_Name = "XpExcel"
' What Python asks of Excel beyond cells and names. It is VBA so that one text serves Windows and the Mac.
Option Explicit
Option Private Module

' The workbook as it stands, saved or not, in a file that Python may read and must delete.
Public Function XpSavedCopy(ByVal bookName As String, ByVal fileName As String) As String
#If Mac Then
    XpSavedCopy = Environ("HOME") & "/" & fileName
#Else
    XpSavedCopy = Environ("TEMP") & "\" & fileName
#End If
    Workbooks(bookName).SaveCopyAs XpSavedCopy
End Function

' Excel stores a formula with the path that the add-in had on its author's machine.
Public Sub XpRelink(ByVal bookName As String)
    Dim links As Variant, link As Variant
    links = Workbooks(bookName).LinkSources(xlExcelLinks)
    If IsEmpty(links) Then Exit Sub
    For Each link In links
        If LCase$(link) Like "*[\/:]xlpension.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
            Workbooks(bookName).ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link
End Sub

' Under a filter, Excel writes a block to the visible cells only. Gives whether there was one.
Public Function XpClearFilters(ByVal bookName As String, ByVal sheetName As String) As Boolean
    Dim sheet As Object, table As Object
    Set sheet = Workbooks(bookName).Worksheets(sheetName)
    For Each table In sheet.ListObjects
        If table.ShowAutoFilter Then
            If table.AutoFilter.FilterMode Then
                table.AutoFilter.ShowAllData
                XpClearFilters = True
            End If
        End If
    Next table
    If sheet.FilterMode Then
        sheet.ShowAllData
        XpClearFilters = True
    End If
End Function

Public Function XpIsLocked(ByVal bookName As String, ByVal sheetName As String, ByVal address As String) As Boolean
    Dim sheet As Object
    Set sheet = Workbooks(bookName).Worksheets(sheetName)
    If sheet.ProtectContents And Not sheet.ProtectionMode Then XpIsLocked = IsAny(sheet.Range(address).Locked)
End Function

' The addresses of the merged ranges that reach into these cells, each followed by a space.
Public Function XpMerged(ByVal bookName As String, ByVal sheetName As String, ByVal address As String) As String
    Dim area As Object, row As Object, cell As Object, corner As Object
    Set area = Workbooks(bookName).Worksheets(sheetName).Range(address)
    If Not IsAny(area.MergeCells) Then Exit Function
    For Each row In area.Rows
        If IsAny(row.MergeCells) Then
            For Each cell In row.Cells
                If cell.MergeCells Then
                    Set corner = Intersect(cell.MergeArea, area).Cells(1, 1)
                    If corner.address = cell.address Then XpMerged = XpMerged & cell.MergeArea.address & " "
                End If
            Next cell
        End If
    Next row
End Function

Public Function XpTotalsRows(ByVal bookName As String, ByVal sheetName As String) As String
    Dim table As Object
    For Each table In Workbooks(bookName).Worksheets(sheetName).ListObjects
        If table.ShowTotals Then XpTotalsRows = XpTotalsRows & table.TotalsRowRange.address & " "
    Next table
End Function

Public Function XpCommented(ByVal bookName As String, ByVal sheetName As String) As String
    Dim note As Object
    For Each note In Workbooks(bookName).Worksheets(sheetName).Comments
        XpCommented = XpCommented & note.Parent.address & " "
    Next note
End Function

' A Table that the user made of these cells takes in their new rows, so that formulas over it miss none.
Public Sub XpExtendTables(ByVal bookName As String, ByVal sheetName As String, ByVal address As String)
    Dim area As Object, table As Object
    Set area = Workbooks(bookName).Worksheets(sheetName).Range(address)
    For Each table In area.Worksheet.ListObjects
        If table.Range.row = area.row And table.Range.Rows.Count < area.Rows.Count And Not table.ShowTotals Then
            If Not Intersect(table.Range, area) Is Nothing Then table.Resize table.Range.Resize(area.Rows.Count)
        End If
    Next table
End Sub

' A property of several cells is Null when they differ.
Private Function IsAny(ByVal setting As Variant) As Boolean
    If IsNull(setting) Then IsAny = True Else IsAny = setting
End Function
