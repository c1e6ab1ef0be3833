Attribute VB_Name = "cdmcalc"
' The cdmcalc functions, for versions of Excel without custom functions.
' They ask the service on this computer: double-click "Start cdmcalc", or run "cdmcalc serve".
' After a change to the catalogue, write this file again with "cdmcalc addin".
' LibreOffice passes over the lines that start with #, so it alone runs what is under "If False".
Option Explicit

Private Const SERVICE_URL As String = "http://127.0.0.1:{{port}}/v1/functions"
Private Const HOW_TO_START As String = "cdmcalc does not answer. Double-click Start cdmcalc in its folder, or run: {{start}}. Then press F9."
Private Const ERROR_VALUE As Long = 2015
Private Const ERROR_NA As Long = 2042
' For this long, the cells of one recalculation share what is slow to find out.
Private Const SHARED_SECONDS As Double = 2

Private lastMessage As String
Private hasFailed As Boolean
Private failedAt As Double
Private replyText As String
Private replyAt As Long
Private seenSheets As Collection

' An error that comes from VBA cannot carry a message. Select the cell, and run this macro.
Public Sub ShowCdmcalcError()
    lastMessage = ""
    hasFailed = False
    ActiveCell.Calculate
    MsgBox IIf(lastMessage = "", "No cdmcalc function in this cell has an error.", lastMessage), vbInformation, "cdmcalc"
End Sub

Private Function AskService(ByVal functionName As String, ByVal given As Variant, ByVal readsProject As Boolean) As Variant
    Dim request As String, reply As String, part As String, index As Long
    For index = LBound(given) To UBound(given)
        part = ArgumentJson(given(index))
#If False Then
        ' LibreOffice passes an argument that is skipped as 0, which is no year.
        If index = IIf(Left(functionName, 4) = "CDM_", 2, 0) And part = "[[0]]" And TypeName(given(index)) <> "Range" Then part = "null"
#End If
        request = request & IIf(request = "", "", ",") & part
    Next
    request = "{""calls"":[{""function"":""" & functionName & """,""arguments"":[" & request & "]}]"
    If hasFailed And Abs(Timer - failedAt) < SHARED_SECONDS Then
        reply = ""
    Else
        reply = PostRequest(request & ",""workbook"":" & WorkbookJson(CallingBook(), readsProject) & "}")
        hasFailed = (reply = "")
        failedAt = Timer
    End If

    If SeekMember(reply, "values") Then
        AskService = ReadValues()
    ElseIf SeekMember(reply, "detail") Then
        AskService = Failure(functionName, ReadText(), ERROR_VALUE)
    Else
        AskService = Failure(functionName, HOW_TO_START, ERROR_NA)
    End If
End Function

' Only an explanation may be the message itself: a sum would take text for zero.
Private Function Failure(ByVal functionName As String, ByVal message As String, ByVal code As Long) As Variant
    lastMessage = message
    If functionName = "CDM_EXPLAIN" Then Failure = message Else Failure = CVErr(code)
#If False Then
    ' LibreOffice turns an error value into text, but shows #VALUE! for an array that no cell can hold.
    Dim cube(0, 0, 0) As Variant
    If functionName <> "CDM_EXPLAIN" Then Failure = cube
#End If
End Function

Private Function CallingBook() As Object
    Set CallingBook = ThisWorkbook
    On Error Resume Next
    Set CallingBook = Application.Caller.Worksheet.Parent
End Function

' ---- The request ----

Private Function WorkbookJson(ByVal book As Object, ByVal withSheets As Boolean) As String
    Dim sheet As Object, listed As String
    If Not withSheets Then
        WorkbookJson = "{}"
        Exit Function
    End If
    For Each sheet In book.Worksheets
        listed = listed & IIf(listed = "", "", ",") & "{""name"":" & TextJson(sheet.Name)
        If IsInputSheet(sheet.Name) Then listed = listed & "," & UsedRangeJson(sheet.UsedRange, book.Name & "!" & sheet.Name)
        listed = listed & "}"
    Next
    WorkbookJson = "{""format"":" & StatedFormat(book) & ",""date1904"":" & IIf(CountsFrom1904(book), "true", "false") & ",""sheets"":[" & listed & "]}"
End Function

Private Function StatedFormat(ByVal book As Object) As Long
    On Error Resume Next
    StatedFormat = Val(Replace(book.Names("cdmcalc.format").RefersTo, "=", ""))
End Function

Private Function CountsFrom1904(ByVal book As Object) As Boolean
    On Error Resume Next
    CountsFrom1904 = book.Date1904
#If False Then
    CountsFrom1904 = (ThisComponent.NullDate.Year = 1904)
#End If
End Function

Private Function IsInputSheet(ByVal sheetName As String) As Boolean
    Dim tables As String
{{tables}}
    IsInputSheet = InStr(tables & "/", "/" & Replace(LCase(Trim(sheetName)), " ", "_") & "/") > 0
End Function

' The values are read on every call, so that no result is stale. Only formats and merges are slow.
Private Function UsedRangeJson(ByVal area As Object, ByVal key As String) As String
    Dim plain As String, seen As Variant, values As Variant
    If seenSheets Is Nothing Then Set seenSheets = New Collection
    values = InputValues(area)
    plain = GridJson(values, Nothing)
    seen = Remembered(key)
    If IsArray(seen) Then
        seenSheets.Remove key
        If seen(0) <> area.Address & plain Or Abs(Timer - seen(2)) >= SHARED_SECONDS Then seen = Empty
    End If
    If Not IsArray(seen) Then seen = Array(area.Address & plain, GridJson(values, area) & ",""merged"":[" & MergedJson(area) & "]", Timer)
    seenSheets.Add seen, key
    UsedRangeJson = """row"":" & area.Row & ",""column"":" & area.Column & ",""cells"":" & seen(1)
End Function

' To read a cell that waits for one of these functions would be a circular reference. Such a cell
' is found by its formula, is not read, and gets Null.
Private Function InputValues(ByVal area As Object) As Variant
    Dim formulas As Variant, waits() As Boolean, values() As Variant, whole As Variant
    Dim r As Long, c As Long, anyWaits As Boolean
    formulas = area.Formula
    If Not IsArray(formulas) Then
        If CallsProject(WordsOf(formulas)) Then InputValues = Null Else InputValues = ValuesOf(area)
        Exit Function
    End If
    ReDim waits(1 To area.Rows.Count, 1 To area.Columns.Count)
    If Not MarkWaiting(area, formulas, waits) Then
        InputValues = ValuesOf(area)
        Exit Function
    End If
    ReDim values(1 To UBound(waits, 1), 1 To UBound(waits, 2))
    For c = 1 To UBound(waits, 2)
        anyWaits = False
        For r = 1 To UBound(waits, 1)
            If waits(r, c) Then anyWaits = True
        Next
        whole = Empty
        If Not anyWaits Then whole = ValuesOf(area.Worksheet.Range(area.Cells(1, c), area.Cells(UBound(waits, 1), c)))
        For r = 1 To UBound(waits, 1)
            If waits(r, c) Then
                values(r, c) = Null
            ElseIf IsArray(whole) Then
                values(r, c) = whole(LBound(whole, 1) + r - 1, LBound(whole, 2))
            Else
                values(r, c) = ValuesOf(area.Cells(r, c))
            End If
        Next
    Next
    InputValues = values
End Function

' Marks the cells that call a function, and then the formulas of the sheet that read a marked cell.
Private Function MarkWaiting(ByVal area As Object, ByVal formulas As Variant, ByRef waits() As Boolean) As Boolean
    Dim r As Long, c As Long, text As String, found As Boolean, grown As Boolean, marked As Boolean
    Do
        grown = False
        For r = 1 To UBound(waits, 1)
            For c = 1 To UBound(waits, 2)
                text = formulas(LBound(formulas, 1) + r - 1, LBound(formulas, 2) + c - 1)
                If Not waits(r, c) And (Left(text, 1) = "=" Or Left(text, 2) = "{=") Then
                    found = False
                    If marked Then
                        found = ReadsWaiting(text, area, waits)
                    ElseIf InStr(text, "_") > 0 Then
                        found = CallsProject(WordsOf(text))
                    End If
                    If found Then
                        MarkWithSpill area, r, c, waits
                        grown = True
                    End If
                End If
            Next
        Next
        If grown Then marked = True
    Loop While grown
    MarkWaiting = marked
End Function

Private Sub MarkWithSpill(ByVal area As Object, ByVal top As Long, ByVal first As Long, ByRef waits() As Boolean)
    Dim r As Long, c As Long, height As Long, across As Long
    height = 1
    across = 1
    ' Before Excel 2021 nothing spills, and there is no such property.
    On Error Resume Next
    height = area.Cells(top, first).SpillingToRange.Rows.Count
    across = area.Cells(top, first).SpillingToRange.Columns.Count
    For r = top To top + height - 1
        For c = first To first + across - 1
            waits(r, c) = True
        Next
    Next
End Sub

' A formula's names and references in capitals, without its texts. A function's name ends in "(".
Private Function WordsOf(ByVal formulaText As String) As Variant
    Dim index As Long, letter As String, quote As String, words As String
    For index = 1 To Len(formulaText)
        letter = UCase(Mid(formulaText, index, 1))
        If quote <> "" Then
            If letter = quote Then quote = ""
        ElseIf letter = """" Or letter = "'" Then
            quote = letter
        ElseIf letter = "(" Then
            words = words & "( "
        ElseIf InStr("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.:!]", letter) > 0 Then
            words = words & letter
        ElseIf letter <> "$" Then
            words = words & " "
        End If
    Next
    WordsOf = Split(words, " ")
End Function

Private Function CallsProject(ByVal words As Variant) As Boolean
    Dim prefixes As String, word As String, index As Long
{{prefixes}}
    For index = LBound(words) To UBound(words)
        word = Mid(words(index), InStrRev(words(index), "!") + 1)
        If word = "CDM_EVAL(" Or word = "CDM_EXPLAIN(" Then CallsProject = True
        If Right(word, 1) = "(" And InStr(word, "_") > 0 Then
            If InStr(prefixes & "/", "/" & Left(word, InStr(word, "_") - 1) & "/") > 0 Then CallsProject = True
        End If
    Next
End Function

Private Function ReadsWaiting(ByVal formulaText As String, ByVal area As Object, ByRef waits() As Boolean) As Boolean
    Dim words As Variant, home As String, index As Long, word As String, target As Object, r As Long, c As Long
    Dim top As Long, bottom As Long, first As Long, last As Long
    ' A formula may spell out its own sheet, with or without quotes.
    home = UCase(area.Worksheet.Name)
    words = WordsOf(Replace(UCase(formulaText), "'" & home & "'!", ""))
    For index = LBound(words) To UBound(words)
        word = Mid(Replace(":" & words(index), ":" & home & "!", ":"), 2)
        Set target = Nothing
        If (word Like "[A-Z]*#" Or word Like "[A-Z]*:*[A-Z]" Or word Like "#*:*#") And InStr(word, "!") + InStr(word, "_") = 0 Then Set target = RangeOrNothing(area.Worksheet, word)
        If Not (target Is Nothing) Then
            top = target.Row - area.Row + 1
            bottom = top + target.Rows.Count - 1
            first = target.Column - area.Column + 1
            last = first + target.Columns.Count - 1
            For r = IIf(top < 1, 1, top) To IIf(bottom > UBound(waits, 1), UBound(waits, 1), bottom)
                For c = IIf(first < 1, 1, first) To IIf(last > UBound(waits, 2), UBound(waits, 2), last)
                    If waits(r, c) Then ReadsWaiting = True
                Next
            Next
        End If
    Next
End Function

Private Function RangeOrNothing(ByVal sheet As Object, ByVal address As String) As Object
    Set RangeOrNothing = Nothing
    On Error Resume Next
    Set RangeOrNothing = sheet.Range(address)
End Function

Private Function MergedJson(ByVal area As Object) As String
    Dim r As Long, c As Long, cell As Object, listed As String
    For r = 1 To area.Rows.Count
        If HasMergedCells(area.Rows(r)) Then
            For c = 1 To area.Columns.Count
                Set cell = area.Cells(r, c)
                If HasMergedCells(cell) Then
                    If cell.MergeArea.Row = cell.Row And cell.MergeArea.Column = cell.Column Then listed = listed & "," & TextJson(cell.MergeArea.Address)
                End If
            Next
        End If
    Next
    MergedJson = Mid(listed, 2)
End Function

' MergeCells is Null where only some of the cells are merged.
Private Function HasMergedCells(ByVal area As Object) As Boolean
    Dim merged As Variant
    merged = area.MergeCells
    If IsNull(merged) Then HasMergedCells = True Else HasMergedCells = merged
End Function

' Excel shows 0 for a link to an empty cell, but a blank is never zero.
Private Function LinksToEmptyCell(ByVal first As Object) As Boolean
    Dim cell As Object, hop As Long
    Set cell = first
    For hop = 0 To 20
        If Left(cell.Formula, 1) <> "=" Then Exit Function
        Set cell = LinkedCell(cell.Worksheet, Mid(cell.Formula, 2))
        If cell Is Nothing Then Exit Function
        ' A cell into which another's formula spills has a value, but no formula.
        If cell.Formula = "" Then LinksToEmptyCell = IsEmpty(ValuesOf(cell))
    Next
End Function

' Nothing, unless the formula is just one cell or the name of one.
Private Function LinkedCell(ByVal home As Object, ByVal formulaText As String) As Object
    Dim sheet As Object, target As Object, sheetName As String, mark As Long
    On Error GoTo noLink
    Set LinkedCell = Nothing
    Set sheet = home
    If Left(formulaText, 1) = "+" Then formulaText = Mid(formulaText, 2)
    mark = InStrRev(formulaText, "!")
    If mark > 0 Then
        sheetName = Left(formulaText, mark - 1)
        If Left(sheetName, 1) = "'" Then sheetName = Replace(Mid(sheetName, 2, Len(sheetName) - 2), "''", "'")
        Set sheet = CallingBook().Worksheets(sheetName)
    End If
    formulaText = Replace(Mid(formulaText, mark + 1), "$", "")
    If formulaText Like "*[!A-Za-z0-9_.]*" Then Exit Function
    If formulaText Like "[A-Z]*#" And Not (formulaText Like "[A-Z][A-Z][A-Z][A-Z]*" Or formulaText Like "*[_.]*") Then
        Set target = sheet.Range(formulaText)
    Else
        Set target = CallingBook().Names(formulaText).RefersToRange
    End If
    If target.Count = 1 Then Set LinkedCell = target
noLink:
End Function

Private Function Remembered(ByVal key As String) As Variant
    On Error Resume Next
    Remembered = seenSheets.Item(key)
End Function

Private Function ArgumentJson(ByVal given As Variant) As String
    If TypeName(given) = "Range" Then
        ArgumentJson = GridJson(ValuesOf(given), Nothing)
    ElseIf IsMissing(given) Or IsEmpty(given) Then
        ArgumentJson = "null"
    Else
        ArgumentJson = GridJson(given, Nothing)
    End If
End Function

Private Function ValuesOf(ByVal area As Object) As Variant
#If False Then
    ValuesOf = area.Value
    Exit Function
#End If
    ValuesOf = area.Value2
End Function

' Given the area that the values came from, it adds the formats that may mark dates, percentages and units.
Private Function GridJson(ByVal values As Variant, ByVal area As Object) As String
    Dim rowTexts() As String, cellTexts() As String, r As Long, c As Long
    If Not IsArray(values) Then
        GridJson = "[[" & CellJson(values, area, 1, 1) & "]]"
    ElseIf Not HasColumns(values) Then
        ReDim cellTexts(0 To UBound(values) - LBound(values))
        For c = 0 To UBound(cellTexts)
            cellTexts(c) = CellJson(values(c + LBound(values)), area, 1, c + 1)
        Next
        GridJson = "[[" & Join(cellTexts, ",") & "]]"
    Else
        ReDim rowTexts(0 To UBound(values, 1) - LBound(values, 1))
        ReDim cellTexts(0 To UBound(values, 2) - LBound(values, 2))
        For r = 0 To UBound(rowTexts)
            For c = 0 To UBound(cellTexts)
                cellTexts(c) = CellJson(values(r + LBound(values, 1), c + LBound(values, 2)), area, r + 1, c + 1)
            Next
            rowTexts(r) = "[" & Join(cellTexts, ",") & "]"
        Next
        GridJson = "[" & Join(rowTexts, ",") & "]"
    End If
End Function

Private Function HasColumns(ByVal values As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(values, 2) >= LBound(values, 2)
End Function

Private Function CellJson(ByVal content As Variant, ByVal area As Object, ByVal r As Long, ByVal c As Long) As String
    Dim digits As String, shownAs As String
    If IsNull(content) Then
        CellJson = "{""function"":true}"
    ElseIf IsError(content) Then
        CellJson = "{""error"":""""}"
    ElseIf IsEmpty(content) Then
        CellJson = "null"
    ElseIf VarType(content) = vbString Then
        CellJson = TextJson(content)
    ElseIf VarType(content) = vbBoolean Then
        CellJson = IIf(content, "true", "false")
    Else
        ' Str writes a point in every language, but no zero before it.
        digits = Replace(Trim(Str(CDbl(content))), "-.", "-0.")
        If Left(digits, 1) = "." Then digits = "0" & digits
        If Not (area Is Nothing) Then shownAs = area.Cells(r, c).NumberFormat
        If Replace(LCase(shownAs), "#,#", "") Like "*[%dmy,$""]*" Or InStr(shownAs, "\") > 0 Then digits = "{""number"":" & digits & ",""format"":" & TextJson(shownAs) & "}"
        CellJson = digits
        If CDbl(content) = 0 And Not (area Is Nothing) Then
            If LinksToEmptyCell(area.Cells(r, c)) Then CellJson = "null"
        End If
    End If
End Function

' Plain ASCII, so that no code page can change it on the way.
Private Function TextJson(ByVal content As String) As String
    Dim index As Long, code As Long, escaped As String
    If Not (content Like "*[!-A-Za-z0-9 _.,:;/()+]*") Then
        TextJson = """" & content & """"
        Exit Function
    End If
    For index = 1 To Len(content)
        code = AscW(Mid(content, index, 1))
        If code < 0 Then code = code + 65536
        If code < 32 Or code > 126 Or code = 34 Or code = 92 Then
            escaped = escaped & "\u" & Right("000" & Hex(code), 4)
        Else
            escaped = escaped & Chr(code)
        End If
    Next
    TextJson = """" & escaped & """"
End Function

' ---- Sending it. Each way returns an empty text if the service does not answer. ----

Private Function PostRequest(ByVal body As String) As String
    On Error GoTo unanswered
#If False Then
    PostRequest = PostFromLibreOffice(body)
    Exit Function
#End If
#If Mac Then
    ' If this is not defined, import cdmcalc-mac.bas as well.
    PostRequest = PostFromMac(SERVICE_URL, body)
#Else
    PostRequest = PostFromWindows(body)
#End If
    Exit Function
unanswered:
    PostRequest = ""
End Function

Private Function PostFromWindows(ByVal body As String) As String
    Const NO_PROXY As Long = 1
    Dim http As Object
    Set http = CreateObject("MSXML2.ServerXMLHTTP.6.0")
    http.setTimeouts 2000, 2000, 30000, 30000
    http.setProxy NO_PROXY
    http.Open "POST", SERVICE_URL, False
    http.setRequestHeader "Content-Type", "application/json"
    http.send body
    PostFromWindows = http.responseText
End Function

#If False Then
Private Function PostFromLibreOffice(ByVal body As String) As String
    Dim broker As Object, writer As Object, reader As Object, source As Object, sink As Object
    Dim post As Variant, order As Variant
    Set source = CreateUnoService("com.sun.star.io.TempFile")
    Set writer = CreateUnoService("com.sun.star.io.TextOutputStream")
    writer.setOutputStream source.getOutputStream()
    writer.writeString body
    writer.flush
    source.seek 0
    Set sink = CreateUnoService("com.sun.star.io.Pipe")
    post = CreateUnoStruct("com.sun.star.ucb.PostCommandArgument2")
    post.Source = source.getInputStream()
    post.Sink = sink
    post.MediaType = "application/json"
    order = CreateUnoStruct("com.sun.star.ucb.Command")
    order.Name = "post"
    order.Handle = -1
    order.Argument = post
    Set broker = CreateUnoService("com.sun.star.ucb.UniversalContentBroker")
    broker.queryContent(broker.createContentIdentifier(SERVICE_URL)).execute order, 0, Nothing
    sink.closeOutput
    Set reader = CreateUnoService("com.sun.star.io.TextInputStream")
    reader.setInputStream sink
    PostFromLibreOffice = reader.readString(Array(), False)
End Function
#End If

' ---- The reply ----

' Moves to a member's value. Inside a text a quote is escaped, so no text can pass for a member.
Private Function SeekMember(ByVal reply As String, ByVal member As String) As Boolean
    replyText = reply
    replyAt = InStr(reply, """" & member & """")
    SeekMember = replyAt > 0
    replyAt = replyAt + Len(member) + 2
    Do While InStr(": " & Chr(10), Mid(reply, replyAt, 1)) > 0 And replyAt <= Len(reply)
        replyAt = replyAt + 1
    Loop
End Function

Private Function ReadValues() As Variant
    Dim found As New Collection, grid() As Variant, letter As String
    Dim depth As Long, rowCount As Long, columnCount As Long, index As Long, first As Long
    Do
        letter = Mid(replyText, replyAt, 1)
        first = replyAt
        If letter = """" Then
            found.Add ReadText()
        ElseIf letter Like "[-0-9tf]" Then
            Do While Mid(replyText, replyAt, 1) Like "[-+.0-9a-zE]"
                replyAt = replyAt + 1
            Loop
            If letter = "t" Or letter = "f" Then
                found.Add CBool(letter = "t")
            Else
                found.Add Val(Mid(replyText, first, replyAt - first))
            End If
        Else
            If letter = "[" Then depth = depth + 1
            If letter = "[" And depth = 2 Then rowCount = rowCount + 1
            If letter = "]" Then depth = depth - 1
            replyAt = replyAt + 1
        End If
    Loop While depth > 0 And letter <> ""

    If found.Count = 1 Then
        ReadValues = found.Item(1)
        Exit Function
    End If
    columnCount = found.Count \ rowCount
    ReDim grid(0 To rowCount - 1, 0 To columnCount - 1)
    For index = 0 To found.Count - 1
        grid(index \ columnCount, index Mod columnCount) = found.Item(index + 1)
    Next
    ReadValues = grid
End Function

Private Function ReadText() As String
    Dim letter As String, content As String
    Do
        replyAt = replyAt + 1
        letter = Mid(replyText, replyAt, 1)
        If letter = """" Or letter = "" Then Exit Do
        If letter = "\" Then
            replyAt = replyAt + 1
            letter = Mid(replyText, replyAt, 1)
            If letter = "u" Then
                letter = ChrW(CLng("&H" & Mid(replyText, replyAt + 1, 2)) * 256& + CLng("&H" & Mid(replyText, replyAt + 3, 2)))
                replyAt = replyAt + 4
            ElseIf InStr("bfnrt", letter) > 0 Then
                letter = " "
            End If
        End If
        content = content & letter
    Loop
    replyAt = replyAt + 1
    ReadText = content
End Function

' ---- The functions ----
' Those that read the input sheets are volatile, since Excel cannot see that they do.
{{functions}}
